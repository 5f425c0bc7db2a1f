// One file for these libraries, since they share much of their code.

export { HttpProxyAgent } from "http-proxy-agent";
export { HttpsProxyAgent } from "https-proxy-agent";
export { getProxyForUrl } from "proxy-from-env";
