from tollbook.publish.publication import Publication


def write_report(publication: Publication) -> None:
    """Writes nothing yet."""
