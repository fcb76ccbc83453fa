export { dict, list } from "./containers.js";
export { hostAddress, hostDomain, hostname, ipAddress, uri } from "./network.js";
export { float, integer, port } from "./numbers.js";
export { boolean, custom, string } from "./text.js";
