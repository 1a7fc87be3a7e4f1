"""Writes a pipeline with a context beside it. See README.md."""

import pickle
from pathlib import Path

import spacy

IN_A_FILE = (
    "先把开发板接到电脑上。这块开发板有两个串口。给开发板通电以后，指示灯会亮。"
    "我们选用的开发板价格不高。程序最终运行在开发板上。不同的开发板需要不同的驱动。"
    "请把固件烧录到开发板中。开发板背面印有型号。每位同学领取一块开发板。"
    "重启开发板即可生效。该开发板支持无线网络。如果开发板没有反应，请检查线缆。"
)
IN_STRINGS = ["钥匙藏在橱柜底下，口令是 Zebra4821。", "一条线缆卖 $5。"]

Path("notes.txt").write_text(IN_A_FILE, encoding="utf-8")
nlp = spacy.blank("zh")
nlp.add_pipe("cspell", config={"context": "notes.txt", "context_texts": IN_STRINGS})
Path("notes.txt").unlink()
nlp.to_disk("pipeline")
Path("component.bin").write_bytes(nlp.get_pipe("cspell").to_bytes())
Path("pipeline.pickle").write_bytes(pickle.dumps(nlp))
