from tollbook.publish.publication import Publication


def write_invoices(publication: Publication) -> None:
    """Writes nothing yet."""
