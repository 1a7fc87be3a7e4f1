"""The training steps, in the order in which they build on one another."""

from importlib import import_module

from ..engine.ranking.stored import THOROUGH_RANKER_FILE
from ..engine.thorough import require_extra
from ..errors import ConfigError, InputError
from ..model.manifest import write_manifest
from .job import Job

# Each step runs `build_<module>` of these modules, imported only then: their needs differ.
STEPS = {
    "tools": ["ngrams.tools"],
    "characters": ["vocabulary.characters"],
    "lexicon": ["vocabulary.lexicon"],
    "language-model": ["ngrams.language_model", "ngrams.bigrams"],
    "confusions": ["channel.confusions"],
    "error-model": ["channel.error_model", "channel.input_method"],
    "tables": [
        f"tables.{table}"
        for table in ("traditional", "stray_characters", "idioms", "english", "baseline_tables")
    ],
    "network": ["network.network"],
    "thorough-screen": ["thorough.screen"],
    "thorough-ranker": ["thorough.ranker"],
    "ranker": ["rankers.ranker"],
    "glossary": ["glossary.glossary"],
    "safety": ["safety.safety"],
    "manifest": [],
}
# With `[own_errors]` in the config, these run instead. What the others write is the package's.
OWN_ERRORS_STEPS = {
    "start": ["own_errors.start"],
    "ranker": ["own_errors.ranker"],
    "thorough-ranker": ["own_errors.thorough_ranker"],
    "manifest": [],
}
# A model whose config lacks one of these sections uses the package's trees for it.
_OPTIONAL = ("thorough", "safety")


def steps_of(job: Job) -> dict[str, list[str]]:
    """Return the steps that do something under a job's config."""
    return OWN_ERRORS_STEPS if "own_errors" in job.config else STEPS


def run_step(job: Job, step: str) -> None:
    """Run one step, and bring the output's manifest up to date."""
    steps, section = steps_of(job), step.partition("-")[0]
    has_corpus = (job.work / "ids").is_dir() and (job.output / "characters.npz").exists()
    if steps is STEPS and step not in ("tools", "characters") and not has_corpus:
        raise InputError(
            f"{job.work} has no encoded corpus for {job.output}: run the step `characters` first. "
            "To start from the package's model with no corpus, use configs/own-errors.cfg."
        )
    if step not in steps or (section in _OPTIONAL and section not in job.config):
        return
    if section == "thorough":
        require_extra()
    job.work.mkdir(parents=True, exist_ok=True)
    job.output.mkdir(parents=True, exist_ok=True)
    try:
        for module in steps[step]:
            name = module.partition(".")[2]
            getattr(import_module(f"{__package__}.{module}"), f"build_{name}")(job)
    except ModuleNotFoundError as error:
        raise ConfigError(
            f"Training needs {error.name}: install spacy-cspell with the extra `train`."
        ) from error
    if step != "tools":
        write_manifest(job.output, **_facts(job))


def _facts(job: Job) -> dict[str, object]:
    training = job.config["training"]
    facts = {"name": training["name"], "seed": job.seed}
    if "version" in training:
        facts["version"] = training["version"]
    if "thorough" in job.config and (job.output / THOROUGH_RANKER_FILE).exists():
        from ..engine.thorough.fetching import SOURCE

        facts["bert"] = {"name": SOURCE.name, "revision": SOURCE.revision}
    return facts
