"""Find members, codes, costs and drivers by their ids."""

from beamrules.registry.loading import ROLES, PluginWarning, Registry, Role, base_of, clash, installed, vetted

__all__ = ["ROLES", "PluginWarning", "Registry", "Role", "base_of", "clash", "installed", "vetted"]
