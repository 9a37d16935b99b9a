# With no `columns`, each of our columns is read from the field of its own name.
description: Tollbook's own layout
