"""What is shown of a machine and of one moment of its run, as plain data. See web/protocol.js."""
