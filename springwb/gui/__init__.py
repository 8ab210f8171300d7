"""Commands, panels and view providers: the only place that imports Qt."""
