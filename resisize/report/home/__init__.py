"""Word each section of a home's report once, as blocks. The terminal, the page and the PDF choose among them."""
