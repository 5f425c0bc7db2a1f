// Loaded before the command, to make one of its changes to the disk go wrong.
//   FAULT=kill|full  what happens, or a signal's name; a disk that is full stays so, but for bytes that a file already has
//   FAULT_STEP=N     at the Nth change, or with `tear`, halfway through the first write over old bytes
//   FAULT_USER=N[:G] the user and the group to run as

const fs = require("node:fs");

const { FAULT, FAULT_STEP, FAULT_USER } = process.env;
const real = { ...fs };
let steps = 0;
let isFull = false;

function strike(needsRoom) {
  if (FAULT === "kill") process.kill(process.pid, "SIGKILL");
  if (FAULT.startsWith("SIG")) return void process.kill(process.pid, FAULT);
  if (!isFull) real.writeSync(1, "struck\n");
  isFull = true;
  if (needsRoom) throw Object.assign(new Error("no space"), { code: "ENOSPC" });
}

const isDue = () => ++steps === Number(FAULT_STEP);

for (const name of ["mkdirSync", "openSync", "renameSync", "ftruncateSync", "unlinkSync", "rmdirSync", "fsyncSync"]) {
  fs[name] = (...args) => {
    if (name === "openSync" && args[1] !== "wx") return real[name](...args);
    const creates = name === "openSync" || (name === "mkdirSync" && !real.existsSync(args[0]));
    if (isDue()) strike(creates || name === "fsyncSync");
    else if (isFull && creates) strike(true);
    return real[name](...args);
  };
}

fs.fsync = (descriptor, done) => {
  fs.fsyncSync(descriptor);
  done(null);
};

fs.writeSync = (descriptor, bytes, offset, length, position) => {
  if (descriptor <= 2) return real.writeSync(descriptor, bytes, offset, length, position);
  if (isDue() || (FAULT_STEP === "tear" && position === 0)) {
    const count = real.writeSync(descriptor, bytes, offset, length >> 1, position);
    strike(true);
    if (count > 0) return count;
  }
  if (isFull && (position === null || position + length > real.fstatSync(descriptor).size)) strike(true);
  return real.writeSync(descriptor, bytes, offset, length, position);
};

if (FAULT_USER) {
  process.setgroups([]);
  const [user, group = user] = FAULT_USER.split(":").map(Number);
  process.setgid(group);
  process.setuid(user);
}
