"""What the families of coiled, pre-stressed strip share."""
