description: JSON records
shape: json
