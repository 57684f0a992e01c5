"""Section P2904: homes sized by the prescriptive method, the rules around it, and their inspection."""
