// The only use of the network.

import type { IncomingMessage } from "node:http";
import { JobFailed } from "../core/failure";
import { loadProxies } from "../core/libraries";
import { VERSION } from "../core/version";

const MOST_SECONDS = 30;
const MOST_BYTES = 16 * 2 ** 20;
const MOST_REDIRECTS = 5;

export async function download(url: string): Promise<Buffer> {
  const signal = AbortSignal.timeout(MOST_SECONDS * 1000);
  try {
    return await follow(new URL(url), signal);
  } catch (problem) {
    const { message, code } = problem as NodeJS.ErrnoException;
    const reason = signal.aborted ? `it took more than ${MOST_SECONDS} seconds` : message || code;
    throw new JobFailed(`can't fetch ${url}: ${reason}`);
  }
}

async function follow(start: URL, signal: AbortSignal): Promise<Buffer> {
  for (let [url, redirects] = [start, 0]; ; redirects++) {
    const response = await request(url, signal);
    const { statusCode = 0, statusMessage, headers } = response;
    if (statusCode === 200) return readBody(response);
    response.destroy();
    if (statusCode < 300 || statusCode >= 400 || headers.location === undefined)
      throw new Error(`the server answered ${statusCode} ${statusMessage}`);
    if (redirects === MOST_REDIRECTS) throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
    const next = new URL(headers.location, url);
    if (url.protocol === "https:" && next.protocol !== "https:")
      throw new Error("it redirects from https to an insecure address");
    url = next;
  }
}

function request(url: URL, signal: AbortSignal): Promise<IncomingMessage> {
  const isSecure = url.protocol === "https:";
  if (!isSecure && url.protocol !== "http:") throw new Error("only http and https addresses are fetched");
  const { getProxyForUrl, HttpProxyAgent, HttpsProxyAgent } = loadProxies();
  const proxy = getProxyForUrl({ protocol: url.protocol, host: url.host, port: url.port } as never);
  const agent = proxy === "" ? undefined : new (isSecure ? HttpsProxyAgent : HttpProxyAgent)(proxy);
  const { get } = (isSecure ? require("node:https") : require("node:http")) as typeof import("node:http");
  return new Promise((resolve, reject) => {
    // A proxy that never answers is not stopped by the request's own signal.
    signal.addEventListener("abort", reject);
    get(
      url,
      { agent, signal, headers: { "user-agent": `cfgtool/${VERSION}`, accept: "application/json, */*" } },
      resolve,
    ).on("error", reject);
  });
}

async function readBody(response: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > MOST_BYTES) throw new Error(`it is larger than ${MOST_BYTES / 2 ** 20} MiB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
