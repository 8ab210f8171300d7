"""What the springs of wire share."""
