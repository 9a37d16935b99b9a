"""The made-up company: its settings, offices, accounts, factors and circuits. Every name here is invented."""

import datetime as dt

AS_OF = dt.date(2024, 7, 8)
BILL_DATES = {dt.date(2024, 4, 1): dt.date(2024, 5, 6), dt.date(2024, 5, 1): dt.date(2024, 6, 3)}
MADE_UP = "made up for the demo"

SETTINGS = f"""\
# A made-up carrier. A vendor billed January to March 2024, and those bills are in billed/ to be audited.
# April and May are closed, and June is a draft.
company: Alder Creek Telephone
remittance_address: "PO Box 100, Example City, PA 19000"
first_period: 2024-04

# Keeps the demo in July 2024. Without this line, a run is as of today.
as_of: {AS_OF}
"""
TANDEM_SOURCE = """
sources:
  - files: "tandem/*.csv"
    timezone: UTC
"""

# The end office, its state's area codes, and its calls on a weekday by carrier.
TRAFFIC = {
    "PHLAPA01DS0": (("215", "412", "717"), {"0701": 330, "0702": 210}),
    "PITBPA02DS0": (("412", "215", "814"), {"0701": 300, "0703": 170}),
    "MIAMFL03DS0": (("305", "813", "904"), {"0701": 420, "0702": 260}),
    "BLTMMD04DS0": (("410", "301", "240"), {"0702": 360, "0704": 120}),
}

TABLES = {
    "end_offices": """\
end_office,tariff_id,timezone,zone,territory
PHLAPA01DS0,x5-pa,America/New_York,,price_cap
PITBPA02DS0,peerless-pa,America/New_York,,price_cap
MIAMFL03DS0,xo-fl,America/New_York,1,price_cap
BLTMMD04DS0,xchange-md,America/New_York,,price_cap
""",
    "accounts": """\
account_id,name,carrier,ban,tariff_id,kind,address
PA-100,Bluefinch Long Distance,0701,215-D10-0701,x5-pa,ixc,"1 Example Plaza, Example City, TX 75000"
PA-110,Ternwing Networks,0702,215-D11-0702,x5-pa,ixc,"20 Sample Street, Sample Town, CO 80000"
PG-200,Bluefinch Long Distance,0701,610-D20-0701,peerless-pa,ixc,"1 Example Plaza, Example City, TX 75000"
PG-210,Corvid Cable Voice,0703,610-D21-0703,peerless-pa,lec,"300 Model Road, Model Borough, PA 15000"
FL-300,Bluefinch Long Distance,0701,305-D30-0701,xo-fl,ixc,"1 Example Plaza, Example City, TX 75000"
FL-310,Ternwing Networks,0702,305-D31-0702,xo-fl,ixc,"20 Sample Street, Sample Town, CO 80000"
MD-400,Ternwing Networks,0702,410-D40-0702,xchange-md,ixc,"20 Sample Street, Sample Town, CO 80000"
MD-410,Móvil Enebro,0704,410-D41-0704,xchange-md,wireless,"4 Specimen Way, Specimen Heights, MD 21000"
""",
    "factors": """\
tariff_id,account_id,factor,percent,received_on
x5-pa,,pvu_company,10,2024-01-05
peerless-pa,,pvu_company,10,2024-01-05
xo-fl,,pvu_company,10,2024-01-05
xchange-md,,pvu_company,10,2024-01-05
x5-pa,PA-100,piu,42,2024-01-10
x5-pa,PA-100,piu,45,2024-04-10
x5-pa,PA-100,pvu_customer,40,2024-01-10
x5-pa,PA-110,piu,90,2024-01-12
x5-pa,PA-110,pvu_customer,15,2024-01-12
peerless-pa,PG-200,piu,40,2024-01-10
peerless-pa,PG-200,pvu_customer,20,2024-01-10
peerless-pa,PG-210,piu,40,2023-04-11
peerless-pa,PG-210,plu,35,2024-01-09
peerless-pa,PG-210,pvu_customer,100,2024-01-09
xo-fl,FL-300,piu,42,2024-01-10
xo-fl,FL-300,pvu_customer,20,2024-01-10
xo-fl,FL-300,pvu_customer,38,2024-04-10
xo-fl,FL-310,pvu_customer,15,2024-01-12
xchange-md,MD-400,piu,40,2024-01-12
xchange-md,MD-400,piu,44,2024-04-26
xchange-md,MD-400,pvu_customer,25,2024-01-12
xchange-md,MD-410,inter_mta,6,2024-01-08
xchange-md,MD-410,piu,40,2024-01-08
xchange-md,MD-410,pvu_customer,0,2024-01-08
""",
    "rates": f"""\
tariff_id,element,jurisdiction,unit,rate,effective_from,direction,account_id,section
xo-fl,switched_access,interstate,minute,0.0041,2023-07-01,,,{MADE_UP}
xchange-md,switched_access,interstate,minute,0.0038,2023-07-01,,,{MADE_UP}
xchange-md,switched_access,interstate,minute,0.0035,2024-05-16,,,{MADE_UP}
peerless-pa,switched_access,interstate,minute,0.0021,2023-07-01,originating,,{MADE_UP}
xo-fl,query,interstate,toll_free_query,0.0002,2023-07-01,,,{MADE_UP}
peerless-pa,query,interstate,toll_free_query,0.0002,2023-07-01,,,{MADE_UP}
x5-pa,query,interstate,toll_free_query,0.0002,2024-04-01,,,{MADE_UP}
x5-pa,composite,intrastate,minute,0.0075,2024-04-01,originating,PA-110,contract {MADE_UP}
""",
    "items": f"""\
tariff_id,item,jurisdiction,monthly,per_mile,one_time,section
peerless-pa,ds1_entrance,interstate,180,,450,{MADE_UP}
peerless-pa,ds1_transport,interstate,60,18,,{MADE_UP}
peerless-pa,access_order,interstate,,,90,{MADE_UP}
""",
    "services": """\
service_id,account_id,item,started_on,ended_on,quantity,v1,h1,v2,h2
EF-2001,PG-200,ds1_entrance,2023-03-01,,2,,,,
DT-2002,PG-200,ds1_transport,2024-05-16,,1,5498,2895,5527,2873
EF-2101,PG-210,ds1_entrance,2024-06-10,,1,,,,
EF-3001,FL-300,ds1_entrance,2022-09-01,,3,,,,
EF-3101,FL-310,ds1_entrance,2022-11-01,2024-02-29,1,,,,
""",
    "charges": """\
account_id,item,charged_on,quantity
PG-200,access_order,2024-05-02,1
PA-100,pic_change_manual,2024-06-14,7
""",
    "outages": """\
service_id,started_at,ended_at
EF-2001,2024-06-05 09:10,2024-06-05 19:40
""",
    "estimates": """\
end_office,lost_on
PHLAPA01DS0,2024-06-18
""",
    "taxes": f"""\
tax,percent,tariff_id,jurisdiction,section
Gross receipts surcharge,5%,peerless-pa,intrastate,{MADE_UP}
""",
}
