// What DATABASE_URL may say, and what to tell someone whose URL does not connect.
import { ArpError } from "../../../shared/errors.ts";
import { describeError } from "../error-text.ts";

const UNCHECKED = "sslmode=no-verify encrypts without checking the server, as psql's sslmode=require does.";

/** The first that matches an error's code and message applies. */
const REMEDIES: [RegExp, string][] = [
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    "Use the host name that the certificate has, or check only its issuer: put " +
      "uselibpqcompat=true&sslmode=verify-ca&sslrootcert=FILE in DATABASE_URL.",
  ],
  [/CERT_HAS_EXPIRED/, `Have the certificate renewed. In DATABASE_URL, ${UNCHECKED}`],
  [
    /SELF_SIGNED_CERT|UNABLE_TO_(VERIFY|GET_ISSUER)/,
    `Save your provider's CA certificate and put sslmode=verify-full&sslrootcert=FILE in DATABASE_URL. Or ${UNCHECKED}`,
  ],
  [/does not support SSL/, "Put sslmode=disable in DATABASE_URL to connect without encryption."],
  [
    /no encryption|SSL off|SSL.* required|connection is insecure/,
    "If the server wants encryption, put sslmode=verify-full in DATABASE_URL.",
  ],
  [/^ENOENT .* open /, "Check the files that DATABASE_URL names, as in sslrootcert."],
  [/ERR_INVALID_URL/, "In DATABASE_URL's password, write # as %23, / as %2F and ? as %3F."],
  [/\b53300\b/, "Raise Postgres's limit on connections, or stop some of its clients."],
];

/** The URL for the driver. */
export function readDatabaseUrl(url: string): string {
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new ArpError(
      "STARTUP_FAILED",
      "DATABASE_URL must look like postgresql://USER:PASSWORD@HOST:5432/DATABASE.",
    );
  }
  // psql's word for the usual authorities, which pg would take for a file. It implies verify-full.
  const plain = url.replace(/(?<=[?&])sslrootcert=system(?=&|$)/, "");
  if (plain !== url) return `${plain.replace(/(?<=[?&])sslmode=[\w-]*/g, "")}&sslmode=verify-full`;
  // pg verifies in these modes too, but warns at length that its next version will not. They must go on verifying.
  return parametersOf(url).get("uselibpqcompat") === "true"
    ? url
    : url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)(?=&|$)/g, "verify-full");
}

/** Also of the URLs that `URL` refuses, such as those of sockets, which have a user and no host. */
export function parametersOf(url: string): URLSearchParams {
  return new URLSearchParams(/\?(.*)/.exec(url)?.[1]);
}

export function cannotConnect(url: string, error: unknown): ArpError {
  const place = URL.canParse(url) ? ` at ${new URL(url).host}` : "";
  const cause = describeError(error).replace(/\.$/, "");
  const remedy =
    REMEDIES.find(([pattern]) => pattern.test(`${(error as { code?: string }).code} ${cause}`))?.[1] ??
    "Check DATABASE_URL and that Postgres is running.";
  return new ArpError("DATABASE_UNAVAILABLE", `Cannot reach the database${place}: ${cause}. ${remedy}`);
}
