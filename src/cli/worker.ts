import { setFlagsFromString } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { EMITTERS } from "../../converters/index.js";
import { type Assignment, convertShare } from "../batch/share.js";

/** Runs in a further thread of a large conversion. */
export async function work(): Promise<void> {
  const assignment: Assignment = workerData;
  const emitter = await EMITTERS.get(assignment.emitter)?.();
  if (!emitter) return;
  // The optimizing compiler would take a core from the conversion, and no code here is hot enough to repay that.
  // This comes after loading, since V8 rejects compiled code while a flag is changed.
  setFlagsFromString("--no-opt");
  const share = await convertShare(emitter, assignment).finally(() => setFlagsFromString("--opt"));
  // Small buffers are parts of a pool, and are copied.
  const whole = share.inputs
    .flatMap(({ outputs }) => outputs)
    .flatMap(({ content: { buffer, length } }) =>
      buffer instanceof ArrayBuffer && buffer.byteLength === length ? buffer : [],
    );
  parentPort?.postMessage(share, whole);
}
