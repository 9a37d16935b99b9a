like: freeswitch_xml
description: FreeSWITCH's mod_json_cdr
shape: json
