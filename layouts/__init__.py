"""What pages look like. Each is generated from the models' declarations."""
