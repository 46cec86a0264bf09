// A host of the built site, with the faults of a bad line. They happen on a real socket, where the browser's
// cache and the service worker meet them too.

import { readFileSync } from "node:fs";
import { serve, typeOf } from "../../scripts/lib/site.js";

function begin(response, name) {
  const content = readFileSync(`dist/${name}`);
  response.writeHead(200, { "Content-Type": typeOf(name), "Content-Length": content.length });
  return content;
}

/** Sends half of the file, and then nothing. */
export function stall(response, name, onSent) {
  const content = begin(response, name);
  response.write(content.subarray(0, content.length / 2), onSent);
}

/** Sends half of the file, and closes the connection. */
export const cut = (response, name) => stall(response, name, () => response.socket.end());

export const whole = (response, name) => response.end(begin(response, name));

export const html = (text) => (response) => response.writeHead(200, { "Content-Type": "text/html" }).end(text);

/** What a filter sends in place of a file. */
export const blockPage = (response) => html("<p>Blocked")(response);

/** Takes the request, and never answers. */
export function silent() {}

/** Sends the file in pieces, a second apart. */
export const slowly = (seconds) => async (response, name) => {
  const content = begin(response, name);
  const piece = Math.ceil(content.length / seconds);
  for (let start = 0; start < content.length; start += piece) {
    response.write(content.subarray(start, start + piece));
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
  response.end();
};

export function status(code) {
  const fault = (response) => response.writeHead(code).end();
  // Tests are named after their fault.
  return Object.defineProperty(fault, "name", { value: String(code) });
}

export class Host {
  /** The names of the files that were asked for. */
  requests = [];
  headers = {};
  #faults = [];

  static async start() {
    const host = new Host();
    return Object.assign(host, await serve("dist", (...request) => host.#answer(...request)));
  }

  /** Answers the next `times` requests for such files by `answer`. An earlier fault goes first. */
  fault(files, answer, times = Infinity) {
    this.#faults.push({ files, answer, times });
    return this;
  }

  mend() {
    this.#faults = [];
  }

  count = (files) => this.requests.filter((name) => files.test(name)).length;

  #answer(name, response, next) {
    this.requests.push(name);
    response.setHeaders(new Map(Object.entries(this.headers)));
    const fault = this.#faults.find(({ files, times }) => times > 0 && files.test(name));
    if (!fault) return next();
    fault.times -= 1;
    fault.answer(response, name);
  }
}
