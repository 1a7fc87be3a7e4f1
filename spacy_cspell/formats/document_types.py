"""The types of file that are not text, and need the extra `formats`."""

WORD, EXCEL, POWERPOINT, PDF = "docx", "xlsx", "pptx", "pdf"
DOCUMENT_SUFFIXES = {
    WORD: ".docx .docm .dotx .dotm",
    EXCEL: ".xlsx .xlsm .xltx .xltm",
    POWERPOINT: ".pptx .pptm .ppsx .ppsm .potx .potm",
    PDF: ".pdf",
}
DOCUMENT_NAMES = {WORD: "Word", EXCEL: "Excel", POWERPOINT: "PowerPoint", PDF: "PDF"}
# Each type's module and class, imported only when a file needs it.
DOCUMENT_READERS = {
    WORD: "word.passage:WordPassage",
    EXCEL: "excel.passage:ExcelPassage",
    POWERPOINT: "powerpoint:PowerPointPassage",
    PDF: "pdf.passage:PdfPassage",
}
