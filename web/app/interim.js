/** Fills in the fields of frames and machines that the core does not send yet. */

/** @param {any} answer */
export function completed(answer) {
  const { machine, frame = answer } = answer ?? {};
  for (const [name, now] of Object.entries(frame?.levels ?? {})) {
    now.sentence ??= frame.at.startsWith(`${name}:`) ? frame.sentence : now.rule;
  }
  if (frame?.result) frame.result.marks ??= frame.result.length;
  for (const level of machine?.levels ?? []) {
    level.short ??= level.title
      .replace(/(’s| B)? (machine|program)$/, "")
      .replace("Your", "Your machine");
    level.tapes ??= Object.keys(frame.levels[level.name].tapes);
    machine.states ??= [];
  }
  return answer;
}
