// Makes the file system fail under a command, as the JSON in `TEST_FAULTS` says. `faults.ts` describes it.

const fs = require("node:fs");
const { resolve } = require("node:path");

/** Patches `fs`, and returns the function that undoes it. */
function injectFaults() {
  const { refuse = {}, failAt = Infinity, lasts = false, change } = JSON.parse(process.env.TEST_FAULTS);
  const real = { ...fs };
  /** The descriptors of what is being written: files, and the folder. */
  const watched = new Set();
  let count = 0;

  const errorOf = (code) => Object.assign(new Error(code), { code });

  /** The error with which a call is to fail, if any. */
  function faultOf(call) {
    if (refuse[call]) return errorOf(refuse[call]);
    if (change && call === "fsync" && count >= 0) {
      real.writeFileSync(...change);
      count = -Infinity;
    }
    if (call === "fchmod" || ++count < failAt || (count > failAt && !lasts)) return undefined;
    real.writeSync(2, `injected: ${call}\n`);
    return errorOf("EIO");
  }

  function refuseCreating(path) {
    if (refuse.create && resolve(path, "..") === process.cwd()) throw errorOf(refuse.create);
  }

  fs.mkdtempSync = (path) => {
    refuseCreating(path);
    return real.mkdtempSync(path);
  };
  fs.openSync = (path, flags, mode) => {
    if (flags === "wx") refuseCreating(path);
    const descriptor = real.openSync(path, flags, mode);
    if (flags === "wx" || typeof flags === "number") watched.add(descriptor);
    return descriptor;
  };
  fs.closeSync = (descriptor) => {
    real.closeSync(descriptor);
    const error = watched.delete(descriptor) && faultOf("close");
    if (error) throw error;
  };
  fs.writeSync = (descriptor, ...rest) => {
    const error = watched.has(descriptor) && faultOf("write");
    if (!error) return real.writeSync(descriptor, ...rest);
    // A disk that fills up takes a part first.
    const [bytes, offset, length, position] = rest;
    real.writeSync(descriptor, bytes, offset, length >> 1, position);
    throw error;
  };
  for (const call of ["fsync", "ftruncate", "fchmod", "rename"]) {
    const errorFor = (subject) => (call === "rename" || watched.has(subject)) && faultOf(call);
    fs[`${call}Sync`] = (...args) => {
      const error = errorFor(args[0]);
      if (error) throw error;
      return real[`${call}Sync`](...args);
    };
    fs[call] = (...args) => {
      const error = errorFor(args[0]);
      return error ? setImmediate(args.at(-1), error) : real[call](...args);
    };
  }
  return () => {
    for (const [name, value] of Object.entries(real)) if (fs[name] !== value) fs[name] = value;
  };
}

module.exports = { injectFaults };
if (process.env.NODE_OPTIONS?.includes("faults.cjs")) injectFaults();
