description: a log of key=value pairs
shape: key_value
