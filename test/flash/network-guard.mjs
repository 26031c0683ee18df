// Preloaded into the transport process: logs each attempt to reach out, and allows only one target.
import childProcess from "node:child_process";
import dgram from "node:dgram";
import dns from "node:dns";
import { appendFileSync } from "node:fs";
import net from "node:net";
import process from "node:process";

const { GUARD_LOG, GUARD_ALLOWED } = process.env;

function guard(owner, method, describe = () => method) {
  const original = owner[method];
  owner[method] = function (...args) {
    const target = describe(...args.flat());
    appendFileSync(GUARD_LOG, `${target}\n`);
    if (target !== GUARD_ALLOWED) throw new Error(`blocked ${target}`);
    return original.apply(this, args);
  };
}

guard(net.Socket.prototype, "connect", ({ host, port }) => `tcp://${host}:${port}`);
guard(dns, "lookup");
guard(dgram, "createSocket");
guard(childProcess, "spawn");
guard(globalThis, "fetch");
