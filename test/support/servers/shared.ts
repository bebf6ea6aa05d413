// A run has one server of each kind. Vitest's main process starts it when a test file first asks for it.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { createInterface } from "node:readline";
import { startServer } from "./start.ts";

const firstLine = async (socket) => JSON.parse((await once(createInterface({ input: socket }), "line"))[0]);

/** For the main process. Gives the function that stops all servers. */
export async function shareServers() {
  const [servers, queues] = [new Map(), new Map()];
  const host = createServer(async (socket) => {
    const released = new Promise((resolve) => socket.on("error", resolve).on("close", resolve));
    const { name, alone } = await firstLine(socket);
    if (alone) {
      const earlier = queues.get(name);
      queues.set(name, Promise.all([earlier, released]));
      await earlier;
    }
    if (!servers.has(name)) servers.set(name, startServer(name));
    const answer = await servers.get(name).then(
      ({ address }) => address,
      (error) => ({ error: error.message }),
    );
    socket.write(`${JSON.stringify(answer)}\n`);
  });
  await once(host.listen(0, "127.0.0.1").unref(), "listening");
  process.env.ONELEAF_SERVERS_PORT = String(host.address().port);
  return () => Promise.allSettled([...servers.values()].map(async (server) => (await server).stop()));
}

/** For a test file. With `alone`, other files that ask so wait until this one calls `release`. */
export async function askForServer(name, { alone = false } = {}) {
  const socket = connect(Number(process.env.ONELEAF_SERVERS_PORT), "127.0.0.1");
  socket.write(`${JSON.stringify({ name, alone })}\n`);
  const { error, ...address } = await firstLine(socket);
  if (error || !alone) socket.destroy();
  if (error) throw new Error(error);
  return { ...address, release: () => socket.destroy() };
}
