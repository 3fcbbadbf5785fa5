import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdir, readdir, realpath, rm, symlink, unlink } from "node:fs/promises";
import { connect, createServer, type Server } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { StoreSetupError } from "../store.js";

/** The shortest limit among the systems, on the length of a socket's path. */
const MAX_SOCKET_PATH = 100;

const randomName = () => randomBytes(4).toString("hex");
const fitsSocket = (folder: string) => Buffer.byteLength(join(folder, randomName())) <= MAX_SOCKET_PATH;

class DirectoryInUseError extends StoreSetupError {
  constructor(directory: string) {
    super(`Another gateway is using ${directory}. Stop it, choose another GATEWAY_STATE_DIR, or set REDIS_URL.`);
  }
}

async function listen(path: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(path), "listening");
  return server;
}

async function isListening(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, "connect");
    return true;
  } catch (error) {
    return !["ECONNREFUSED", "ENOENT", "ENOTSOCK"].includes((error as NodeJS.ErrnoException).code ?? "");
  } finally {
    socket.destroy();
  }
}

/** Each process listens first and looks second, so of two that start together at least one sees the other. */
async function listenAlone(folder: string, directory: string): Promise<Server> {
  const own = randomName();
  if (!fitsSocket(folder)) throw new Error(`${folder} is too long for a socket.`);
  const server = await listen(join(folder, own));
  for (const name of await readdir(folder)) {
    if (name === own) continue;
    if (await isListening(join(folder, name))) {
      server.close();
      throw new DirectoryInUseError(directory);
    }
    await rm(join(folder, name), { force: true });
  }
  return server;
}

async function lockIn(folder: string, directory: string): Promise<Server> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  if (fitsSocket(folder)) return listenAlone(folder, directory);
  // The socket stays in the directory, where a process with another temporary folder finds it too.
  const shortcut = join(tmpdir(), `cg-${randomName()}`);
  await symlink(await realpath(folder), shortcut);
  return listenAlone(shortcut, directory).finally(() => unlink(shortcut));
}

/**
 * Keeps a second process out of a directory, and gives the function that lets it in again. The lock is a listening
 * socket, which dies with its process. A file with a process id would outlive a crash, and ids repeat in containers.
 */
export async function lockDirectory(directory: string): Promise<() => Promise<void>> {
  const name = `connect-gateway-${createHash("sha256")
    .update(await realpath(directory))
    .digest("hex")
    .slice(0, 16)}`;
  const server =
    process.platform === "win32"
      ? await listen(`\\\\.\\pipe\\${name}`).catch(() => Promise.reject(new DirectoryInUseError(directory)))
      : await lockIn(join(directory, "lock"), directory).catch((error: unknown) => {
          if (error instanceof DirectoryInUseError) throw error;
          // Some file systems, such as network shares, hold no sockets.
          return lockIn(join(tmpdir(), name), directory);
        });
  return async () => void (await once(server.close(), "close"));
}
