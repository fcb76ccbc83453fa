"""What the systems messaging, rpc, notifications and metrics share."""
