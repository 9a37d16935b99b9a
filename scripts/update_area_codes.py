"""Writes seeds/reference/area_codes.csv from the phonenumbers package."""

from pathlib import Path

import phonenumbers
from phonenumbers.geodata import GEOCODE_DATA

from tollbook.places import FOREIGN, STATES

SEED = Path(__file__).parents[1] / "seeds" / "reference" / "area_codes.csv"

# Assigned by NANPA, with no area-code label in phonenumbers.
UNLABELLED = {
    "AL": [483], "AS": [684], "CA": [310, 357, 837], "CT": [203], "GA": [565], "GU": [671], "IL": [861],
    "KY": [761], "LA": [457], "MI": [679], "MN": [924], "MP": [670], "MS": [471], "NY": [465, 624, 718],
    "OH": [436], "PR": [787, 939], "TN": [729], "TX": [621, 713], "VI": [340],
}  # fmt: skip
STATE_OF_CODE = {code: state for state, codes in UNLABELLED.items() for code in codes}
STATE_OF_LABEL = {name: state for state, name in STATES.items()} | {
    "Washington D.C.": "DC",
    "Washington State": "WA",
}


def place_of(area_code: int) -> str | None:
    if area_code in STATE_OF_CODE:
        return STATE_OF_CODE[area_code]
    number = phonenumbers.parse(f"+1{area_code}2345678")
    region = phonenumbers.region_code_for_number(number)
    if region == "US":
        label = GEOCODE_DATA.get(f"1{area_code}", {}).get("en")
        return label and STATE_OF_LABEL.get(label, label.rpartition(", ")[2])
    if region == "CA" and not phonenumbers.is_number_geographical(number):
        return None
    return FOREIGN if region else None


def main() -> None:
    places = {area_code: place_of(area_code) for area_code in range(200, 1000)}
    rows = [f"{area_code},{place}\n" for area_code, place in places.items() if place]
    SEED.write_text("area_code,place\n" + "".join(rows))


if __name__ == "__main__":
    main()
