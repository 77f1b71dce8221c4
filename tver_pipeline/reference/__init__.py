"""What is generated from the declarations: the reference pages, and the list of messages to translate."""
