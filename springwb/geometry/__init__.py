"""Numbers in, Part shapes out. No documents."""
