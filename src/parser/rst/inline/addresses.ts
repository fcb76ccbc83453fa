// Addresses that stand in text without markup. Each is found from its ":" or "@", so that no character is read twice.
import { END_BOUNDARY, mayStart } from "./boundaries.js";

/** The schemes that docutils makes links of: those that IANA and the W3C listed in 2005. */
const SCHEMES = new Set(
  `about acap addbook afp afs aim callto castanet chttp cid crid data dav dict dns eid fax feed file finger freenet ftp
  go gopher gsm-sms h323 h324 hdl hnews http https hydra iioploc ilu im imap info ior ipp irc iris.beep iseek jar
  javascript jdbc ldap lifn livescript lrq mailbox mailserver mailto md5 mid mocha modem mtqp mupdate news nfs nntp
  opaquelocktoken phone pop pop3 pres printer prospero rdar res rtsp rvp rwhois rx sdp service shttp sip sips smb snews
  snmp soap.beep soap.beeps ssh t120 tag tcp tel telephone telnet tftp tip tn3270 tv urn uuid vemmi videotex view-source
  wais whodp whois++ x-man-page xmlrpc.beep xmlrpc.beeps z39.50r z39.50s`.split(/\s+/),
);

const IN_URI = "[\\w\\-.!~*'()\\[\\];/:@&=+$,%\\0]";
const IN_MAIL = "\\w\\-!~*'{|}/#?^`&=+$%\\0";
/** Punctuation at the end belongs to the sentence, unless the address is in angle brackets. */
const LAST = `(?:[\\w~*/=+]|${IN_URI}(?=>))`;
const HOST = `[${IN_MAIL}][${IN_MAIL}.]{0,1000}${LAST}`;
const PART = `${IN_URI}{0,100000}${LAST}`;
const AFTER_COLON = new RegExp(`${PART}(?:\\?${PART})?(?:#${PART})?${END_BOUNDARY}`, "uy");
const AFTER_AT = new RegExp(`${HOST}${END_BOUNDARY}`, "uy");
const MAIL_CHARACTER = new RegExp(`[${IN_MAIL}]`);
const WHOLE_MAIL = new RegExp(`^[${IN_MAIL}]+(?:\\.[${IN_MAIL}]+){0,100}@${HOST}$`);
const SIGN = /[:@](?=\S)/g;

export interface Address {
  start: number;
  end: number;
  /** Undefined for a mail address. */
  scheme: string | undefined;
}

export function isKnownScheme(scheme: string): boolean {
  return SCHEMES.has(scheme.toLowerCase());
}

export function withMailto(address: string): string {
  return address.includes("@") && WHOLE_MAIL.test(address) ? `mailto:${address}` : address;
}

/** The first thing from `from` on that has the form of a URI or of a mail address. */
export function findAddress(text: string, from: number): Address | undefined {
  SIGN.lastIndex = from;
  while (SIGN.test(text)) {
    const sign = SIGN.lastIndex - 1;
    const isMail = text[sign] === "@";
    const start = isMail ? mailboxStart(text, sign, from) : schemeStart(text, sign, from);
    if (start === undefined) continue;
    const rest = isMail ? AFTER_AT : AFTER_COLON;
    rest.lastIndex = sign + 1;
    if (rest.test(text)) return { start, end: rest.lastIndex, scheme: isMail ? undefined : text.slice(start, sign) };
  }
  return undefined;
}

function schemeStart(text: string, colon: number, from: number): number | undefined {
  let start: number | undefined;
  for (let at = colon - 1; at >= from && /[a-zA-Z0-9.+-]/.test(text.charAt(at)); at--) {
    if (text.charAt(at) >= "A" && mayStart(text, at, from)) start = at;
  }
  return start;
}

function mailboxStart(text: string, sign: number, from: number): number | undefined {
  if (text[sign - 1] === "\0") return undefined;
  let start: number | undefined;
  for (let at = sign - 1; at >= from; at--) {
    if (text[at] === "." && at < sign - 1 && text[at + 1] !== ".") continue;
    if (!MAIL_CHARACTER.test(text.charAt(at))) break;
    if (mayStart(text, at, from)) start = at;
  }
  return start;
}
