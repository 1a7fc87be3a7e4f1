// Undo and redo. The textarea's own history is lost whenever a correction sets its value, and
// knows nothing of ignoring or allowing, so the page keeps one history for all of them.

const LONGEST = 500;
const TYPING_PAUSE_MS = 1000;

export class History {
  #past = [];
  #future = [];
  #typedAt = -Infinity;
  #savers = [];
  #restorers = []; // They bring back the state after the latest step.

  constructor(onChange) {
    this.onChange = onChange;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /**
   * Keep, for each step, some state that hangs on the text: typing a deleted word back cannot tell
   * what was known of it. `save()` returns a function that restores the state as it is now.
   */
  keep(save) {
    this.#savers.push(save);
    this.#restorers.push(save());
  }

  /** Record an action, {undo, redo}, that has just been done. A burst of typing is one step. */
  record(action, { typed = false } = {}) {
    const now = performance.now();
    if (!typed || now - this.#typedAt >= TYPING_PAUSE_MS) this.#past.push({ actions: [], before: this.#restorers });
    const step = this.#past.at(-1);
    if (action) step.actions.push(action);
    step.after = this.#restorers = this.#savers.map((save) => save());
    if (this.#past.length > LONGEST) this.#past.shift();
    this.#future = [];
    this.#typedAt = typed ? now : -Infinity;
    this.onChange();
  }

  perform(action) {
    action.redo();
    this.record(action);
  }

  undo() {
    const step = this.#move(this.#past, this.#future);
    if (!step) return;
    [...step.actions].reverse().forEach((action) => action.undo());
    this.#restore(step.before);
  }

  redo() {
    const step = this.#move(this.#future, this.#past);
    if (!step) return;
    step.actions.forEach((action) => action.redo());
    this.#restore(step.after);
  }

  #move(from, to) {
    this.#typedAt = -Infinity;
    to.push(...from.slice(-1));
    return from.pop();
  }

  #restore(restorers) {
    this.#restorers = restorers;
    restorers.forEach((restore) => restore());
    this.onChange();
  }
}
