"""One model of the span: its loads, forces and deflection, its braces, and where its studs stand."""
