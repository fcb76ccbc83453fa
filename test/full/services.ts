export const postgresUrl = process.env.SPECPROOF_TEST_POSTGRES_URL ?? "postgresql://postgres@127.0.0.1:5432/postgres";
export const mariadbUrl = process.env.SPECPROOF_TEST_MARIADB_URL ?? "mysql://root@127.0.0.1:3306/test";
export const rabbitUrl = process.env.SPECPROOF_TEST_RABBIT_URL ?? "rabbit://guest:guest@127.0.0.1:5672/";
/** Debian's packages install for the system's Python, which need not be the first on PATH. */
export const python = "/usr/bin/python3";
