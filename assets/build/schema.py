"""Write `spacy-cspell.schema.json`, with a line for each key. Run it from the project's root."""

import json
from pathlib import Path

from spacy_cspell.settings import From
from spacy_cspell.user.configuration.project_settings import ProjectSettings

schema = ProjectSettings.schema_for(From.FILE)
keys = ",\n".join(f'  "{key}": {json.dumps(v)}' for key, v in schema.pop("properties").items())
text = f'{json.dumps(schema)[:-1]}, "properties": {{\n{keys}\n}}}}\n'
Path("spacy-cspell.schema.json").write_text(text, "utf-8")
