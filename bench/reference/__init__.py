"""The model and its peers in Python: slow and plain, so that the Rust can be checked by them."""
