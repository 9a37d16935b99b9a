"""How each amount came about, from the published marts."""
