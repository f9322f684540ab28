/** Runs a task to its end. */
export function finished(task) {
  while (!task.advance());
  return task.result();
}

/** Runs a task to its end, starting it again from a checkpoint that has been through JSON after every slice. */
export function interrupted(start) {
  let task = start(undefined);
  for (let restarts = 0; !task.advance();) {
    // The first slices are short, so a few more of them each time move the place of the break.
    for (let i = restarts++; i > 0; i--) task.advance();
    task = start(JSON.parse(JSON.stringify(task.checkpoint())));
  }
  return task.result();
}
