"""The programming languages whose comments are read, each under its name in Pygments."""

from ..markup.switches import Comment

_BY_COMMENT = {
    Comment("# "): {
        "python": ".py .pyi .pyw",
        "cython": ".pyx .pxd",
        "bash": ".sh .bash .zsh",
        "powershell": ".ps1 .psm1",
        "ruby": ".rb .rake",
        "perl": ".pl .pm",
        "r": ".r",
        "julia": ".jl",
        "elixir": ".ex .exs",
        "yaml": ".yaml .yml",
        "toml": ".toml",
        "terraform": ".tf",
        "cmake": ".cmake cmakelists.txt",
        "make": ".mk makefile",
    },
    Comment("# ", goes_above=True): {"docker": ".dockerfile dockerfile"},
    Comment("// "): {
        "c": ".c .h",
        "cpp": ".cpp .cc .cxx .hpp .hh .hxx .ino",
        "cuda": ".cu .cuh",
        "objective-c++": ".mm",
        "csharp": ".cs",
        "java": ".java",
        "kotlin": ".kt .kts",
        "scala": ".scala",
        "groovy": ".groovy .gradle",
        "go": ".go",
        "rust": ".rs",
        "swift": ".swift",
        "dart": ".dart",
        "zig": ".zig",
        "javascript": ".js .mjs .cjs",
        "jsx": ".jsx",
        "typescript": ".ts .mts .cts .ets",
        "tsx": ".tsx",
        "php": ".php",
        "protobuf": ".proto",
        "solidity": ".sol",
    },
    Comment("/* ", " */"): {"css": ".css .wxss", "scss": ".scss", "less": ".less"},
    Comment("-- "): {"sql": ".sql", "lua": ".lua", "haskell": ".hs"},
    Comment("% "): {"erlang": ".erl"},
    Comment("; "): {"clojure": ".clj", "emacs-lisp": ".el", "common-lisp": ".lisp"},
    Comment("<!-- ", " -->"): {"vue": ".vue"},
}
# Each language's suffixes and whole file names, and how it writes a comment.
LANGUAGES = {
    language: (names, comment)
    for comment, languages in _BY_COMMENT.items()
    for language, names in languages.items()
}
# Those whose values `--field` can name.
WITH_FIELDS = ("yaml", "toml")
