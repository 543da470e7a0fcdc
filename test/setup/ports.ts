const first = Number(process.env.NOISELOOM_TEST_PORT ?? 7684);

/** Tests never use the editor's own port, where an artist may be at work. */
export const PORTS = { editor: first, server: first + 1, installed: first + 2, app: first + 3 };
