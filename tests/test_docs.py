"""The manual's commands and snippets run as they are written, and its lists are complete."""

import dataclasses
import inspect
import re
import shlex
import tomllib
from pathlib import Path

import pytest
import typer

import beamrules
from beamrules.cli.app import app
from beamrules.jobs import comparison
from beamrules.jobs import describe as reference
from beamrules.records import result
from beamrules.registry import installed

ROOT = Path(__file__).parents[1]
PAGES = ["README.md", "CONTRIBUTING.md", *sorted(f"docs/{path.name}" for path in ROOT.glob("docs/*.md"))]
# test_tutorial.py follows the first two, and the commands of the third are benchmarks.
NOT_RUN = {"docs/tutorial.md", "docs/plugins.md", "docs/performance.md"}
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
PLACEHOLDER = re.compile(r"\b(ID|NAME|FILE)\b")


def read(page):
    return (ROOT / page).read_text("utf-8")


def prose(page):
    return BLOCK.sub("", read(page))


def named(*pages):
    """The words that the pages set as code."""
    spans = [span for page in pages for span in re.findall(r"`([^`]+)`", prose(page))]
    return {word for span in spans for word in re.findall(r"[\w/-]+", span)}


def commands(script):
    """Each beamrules command of a shell script, with the exit status that its comment gives."""
    for line in script.replace("\\\n", " ").splitlines():
        line, _, status = line.partition("# exit ")
        for command in map(str.strip, line.split("&&")):
            if command.startswith("beamrules "):
                yield command, int(status or 0)


@pytest.fixture
def run(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command, status=0):
        command, _, target = command.partition(" > ")
        arguments = shlex.split(command, comments=True)[1:]
        # With no cluster to send it to, only the command's options are tried.
        ran = cli(*arguments, *["--help"] * ("--scheduler" in arguments))
        assert ran.status == status, f"{command}\n{ran.err}"
        if target:
            Path(target).write_text(ran.out, "utf-8")
        return ran.out

    return run


@pytest.mark.parametrize("page", [page for page in PAGES if page not in NOT_RUN and BLOCK.search(read(page))])
def test_the_blocks_of_a_page_run_in_order(page, run):
    namespace, printed = {}, ""
    for language, text in BLOCK.findall(read(page)):
        if language == "sh":
            printed = "".join(run(*each) for each in commands(text))
        elif language == "text":
            assert text in re.sub(r" +\n", "\n", printed)
        elif language == "python":
            exec(compile(text, page, "exec"), namespace)
        elif language == "toml" and page == "docs/problem-file.md":
            assert beamrules.optimize(beamrules.Problem(**tomllib.loads(text))).passed
        elif language == "toml":
            assert beamrules.check(completed(tomllib.loads(text))).checks
        else:
            assert language == "csv", "Name the block's language, so that it is run."


def completed(tables):
    """A whole problem as it is. Settings alone are tried on a fixed design."""
    if "beam" in tables:
        return beamrules.Problem(**tables)
    return beamrules.example("ec4-a3").replace(tables | {"code": " + ".join(tables["settings"])})


def test_the_commands_within_sentences_run(run):
    texts = [prose(page) for page in PAGES if page not in NOT_RUN]
    assert not any(re.search(r"^    beamrules ", text, re.MULTILINE) for text in texts), "Put it in an sh block."
    found = {command for text in texts for command in re.findall(r"`(beamrules [^`]+)`", text)}
    assert found
    for command in sorted(found):
        run(f"{command} --help" if PLACEHOLDER.search(command) else command)


def anchors(path):
    """The headings, as GitHub names them."""
    headings = re.findall(r"^#+ (.*)", prose(path), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [*PAGES, "docs/reference/README.md"])
def test_links_resolve(page):
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(page)):
        file, _, anchor = link.partition("#")
        target = (ROOT / page).parent / file if file else ROOT / page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_links_every_page():
    assert [page for page in PAGES[1:] if f"]({page})" not in read("README.md")] == []


def test_every_command_and_option_is_described():
    group = typer.main.get_command(app)
    parameters = [each for command in (group, *group.commands.values()) for each in command.params]
    options = {option for each in parameters for option in each.opts if option.startswith("-")}
    assert set(group.commands) <= named("docs/commands.md")
    assert options <= named("docs/commands.md", "docs/sweeps.md", "docs/reports.md")


def test_every_public_name_and_json_key_is_described():
    records = [
        each
        for module in (result, comparison, reference)
        for _, each in inspect.getmembers(module, dataclasses.is_dataclass)
        if each.__module__ == module.__name__
    ]
    keys = {field.name for each in records for field in dataclasses.fields(each) if not field.name.startswith("_")}
    assert keys | set(beamrules.__all__) <= named("docs/library.md")


@pytest.mark.parametrize(("role", "page"), [("member", "codes"), ("code", "codes"), ("cost", "costs")])
def test_every_built_in_part_is_described(role, page):
    parts = [part for part in installed().parts(role) if ROOT in Path(inspect.getfile(part)).parents]
    assert {part.id for part in parts} <= named(f"docs/{page}.md")


def test_the_architecture_names_every_folder():
    packages = [path.parent for path in ROOT.glob("core/beamrules/*/__init__.py")]
    packages += [path.parents[1] for path in ROOT.glob("plugins/*/*/__init__.py")]
    assert {path.relative_to(ROOT).as_posix() for path in packages} <= named("docs/architecture.md")
