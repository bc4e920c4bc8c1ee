"""Read gold files, train models and evaluate them. Nothing here reads XML."""
