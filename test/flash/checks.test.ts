import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { describe, expect, it } from "vitest";
import { findBoard } from "../../tools/boards.js";
import type { BackEnd, ListedPort } from "../../tools/flash/espruino-tools.js";
import { firmwareProblem, isSupportedVersion } from "../../tools/flash/firmware.js";
import { CAUSE } from "../../tools/flash/messages.js";
import { parsePort } from "../../tools/flash/port.js";
import { redact } from "../../tools/flash/redact.js";
import { scanFor } from "../../tools/flash/scan.js";
import { checkPort, upload } from "../../tools/flash/upload.js";
import { UserError } from "../../tools/user-error.js";

describe("firmware", () => {
  it.each(["2v29", "2v29.123", "2v100", "3v0"])("accepts %s", (version) => {
    expect(isSupportedVersion(version)).toBe(true);
  });

  it.each(["2v28", "2v28.999", "2v3", "1v99", "", "undefined"])("refuses %j", (version) => {
    expect(isSupportedVersion(version)).toBe(false);
  });

  const problem = (board: string, boardName: string, modules = "Storage,heatshrink,crypto") =>
    firmwareProblem({ version: "2v29", boardName, modules }, findBoard(board));

  it("accepts variants of the board, and no other board", () => {
    expect(problem("puckjs", "PUCKJS_MINIMAL")).toBeUndefined();
    expect(problem("esp32", "ESP32_IDF4")).toBeUndefined();
    expect(problem("esp32", "LINUX")).toBeUndefined();
    expect(problem("esp32", "ESP32C3_IDF4")).toMatch(/is ESP32C3_IDF4, but esp32 is ESP32/);
    expect(problem("mdbt42q", "PUCKJS")).toMatch(/is PUCKJS/);
  });

  it("names a missing module", () => {
    expect(problem("puckjs", "PUCKJS", "Storage,heatshrink")).toMatch(/lacks crypto\./);
  });
});

describe("ports", () => {
  it.each([
    ["/dev/ttyUSB0", { kind: "serial" }],
    ["COM3", { kind: "serial" }],
    ["tcp://localhost:23", { kind: "tcp" }],
    ["AA:bb:cc:dd:ee:ff", { kind: "ble", address: "aa:bb:cc:dd:ee:ff" }],
    ["ble:MDBT42Q 1a2b", { kind: "ble", name: "MDBT42Q 1a2b" }],
  ])("reads %s", (port, parsed) => {
    expect(parsePort(port)).toMatchObject(parsed);
  });

  it.each(["", "usb", "ble:", "aa:bb:cc", "tcp://host", "tcp://:23", "tcp://host:65536"])(
    "refuses %j",
    (port) => expect(() => checkPort(port)).toThrow(UserError),
  );
});

describe.concurrent("scanning", () => {
  const hearing = (ports: ListedPort[], final = false): BackEnd => ({
    name: "stand-in",
    getPorts: (callback) => callback(ports, final),
  });
  const tags = [
    { path: "AA:00:00:00:00:01", description: "Inktag" },
    { path: "AA:00:00:00:00:02", description: "Inktag" },
    { path: "AA:00:00:00:00:03", description: "Inktag 3" },
  ];

  it("finds an address or a name", async () => {
    expect(await scanFor(hearing(tags), { address: "aa:00:00:00:00:02" })).toBe(tags[1].path);
    expect(await scanFor(hearing(tags), { name: "Inktag 3" })).toBe(tags[2].path);
  });

  it("refuses a shared name, and a back end that cannot scan", async () => {
    await expect(scanFor(hearing(tags), { name: "Inktag" })).rejects.toThrow(CAUSE.ambiguous);
    await expect(scanFor(hearing([], true), { name: "Inktag" })).rejects.toThrow(CAUSE.noBackEnd);
  });
});

it("hides parts of a secret, plain or in base64", () => {
  const secret = '{"key":"00112233445566778899aabbccddeeff"}';
  const text = `SyntaxError: Got x8899aabbcc and ${btoa(secret).slice(9, 30)}`;
  expect(redact(text, [secret])).toBe("SyntaxError: Got [hidden] and [hidden]");
});

describe.concurrent("without a device", () => {
  const uploadTo = (port: string, code = "1") =>
    upload({
      port,
      board: findBoard("mdbt42q"),
      files: new Map([[".bootcde", code]]),
      spareBytes: 0,
    });

  async function listen() {
    const server = createServer((socket) => socket.resume());
    await once(server.listen(0, "127.0.0.1"), "listening");
    return { server, port: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}` };
  }

  it("reports a refused connection", async () => {
    const { server, port } = await listen();
    await once(server.close(), "close");
    await expect(uploadTo(port)).rejects.toThrow(`${port}: connection refused`);
  });

  it("gives up on a silent peer", async () => {
    const { server, port } = await listen();
    await expect(uploadTo(port)).rejects.toThrow(`${port}: no answer from Espruino`);
    server.close();
  });

  it("reports a missing serial port", async () => {
    const port = `${import.meta.dirname}/no-such-port`;
    await expect(uploadTo(port)).rejects.toThrow(`${port}: no such serial port`);
  });

  it("refuses text that TCP would corrupt", async () => {
    await expect(uploadTo(`${import.meta.dirname}/no-such-port`, "é")).rejects.toThrow("ASCII");
  });
});
