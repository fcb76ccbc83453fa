/** `$`, `$>`, and either `$` or `#` after a user, host, folder or environment. */
const PROMPT =
  /^ *(?:\([\w.-]+\) ?)?(?:\$>|\$(?= )|(?:\[[\w.-]+@[^\]]{1,80}\]|[\w.-]+@[\w.-]+(?:[: ][~/][^\s$#]*)?|~[^\s$#]*) ?[$#]|[a-z][\w.-]*\$(?= )) */;
/** A root prompt, which only what follows it tells from a comment. */
const ROOT_PROMPT = /^ *(?:[a-z][\w.-]* ?)?# +/;

const PROGRAMS = new Set(
  `sudo cd ls cat cp mv rm mkdir chmod chown ln echo export source grep sed awk tar curl wget ssh scp mount umount git make
  pip pip3 python python3 tox stestr npm npx node docker podman kubectl helm apt apt-get dnf yum zypper brew systemctl
  service journalctl modprobe virsh qemu-img iscsiadm lvcreate vgcreate pvcreate rbd ceph mysql psql openstack cinder nova
  neutron glance keystone heat swift manila ironic specproof`.split(/\s+/),
);
const PROSE =
  /^\S+ (?:is|are|was|will|can|has|the|to|of|and|for|in|that|should|must)\b|^\S+ +[-+*/|:]?=|^\S+ +[(:|]|: *$|^(?:\S+ ){1,4} {8}/;

/** Whether a line with no prompt is surely a command: it names a well-known program, or has a long option. */
export function isCommandLine(line: string): boolean {
  const program = /^(?:[A-Z_]+=\S* ){0,9}([a-z./][\w./-]*)(?: |$)/.exec(line)?.[1];
  if (!program || PROSE.test(line)) return false;
  if (PROGRAMS.has(program)) return line !== program || program === "tox" || program === "make";
  if (/^\.\/\w|^[a-z]+-(?:manage|status)$/.test(program)) return true;
  return /^\S+ (?:[a-z][\w-]* ){0,4}\[?--[a-z]/.test(line);
}

/** The command after a line's prompt. A bare `#` is a prompt only where `rootPrompts` says that it may be. */
export function afterPrompt(line: string, rootPrompts: "never" | "if-command" | "unless-prose"): string | undefined {
  const prompt = PROMPT.exec(line);
  if (prompt) return line.slice(prompt[0].length);
  const root = rootPrompts === "never" ? null : ROOT_PROMPT.exec(line);
  if (!root) return undefined;
  const rest = line.slice(root[0].length);
  const shape = rootPrompts === "unless-prose" ? /^[a-z./][\w./-]*(?: |$)/ : /^[a-z][\w.-]* (?:-[A-Za-z]|\/\w)/;
  const mayBeCommand = shape.test(rest) && !PROSE.test(rest);
  return mayBeCommand || isCommandLine(rest) ? rest : undefined;
}
