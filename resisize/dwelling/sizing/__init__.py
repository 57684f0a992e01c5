"""Find the flow that a house needs, and size its pipe by the tables or by hydraulics."""
