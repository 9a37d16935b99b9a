description: XML records
shape: xml
