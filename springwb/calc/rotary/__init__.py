"""What the springs that are wound by turning share."""
