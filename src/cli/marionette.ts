import { once } from 'node:events';
import { connect, type Socket } from 'node:net';

type Response = [kind: 1, id: number, error: { message: string } | null, result: unknown];

/** A client of Firefox's own remote protocol, the only one that reaches its DevTools. A packet is `<bytes>:<JSON>`. */
export class Marionette {
  private readonly waiting = new Map<number, (response: Response) => void>();
  private unread = Buffer.alloc(0);
  private lastId = 0;

  private constructor(private readonly socket: Socket) {
    socket.on('data', (data: Buffer) => this.read(data));
    socket.on('error', () => socket.destroy());
    socket.on('close', () =>
      this.waiting.forEach((settle, id) => settle([1, id, { message: 'Firefox closed' }, null])),
    );
  }

  static async connect(port: number): Promise<Marionette> {
    const socket = connect(port, '127.0.0.1');
    const client = new Marionette(socket);
    // Firefox speaks first.
    await once(socket, 'data');
    return client;
  }

  send<Result = unknown>(command: string, parameters: object = {}): Promise<Result> {
    if (this.socket.destroyed) return Promise.reject(new Error(`${command}: Firefox closed`));
    const id = ++this.lastId;
    const packet = JSON.stringify([0, id, command, parameters]);
    this.socket.write(`${Buffer.byteLength(packet)}:${packet}`);
    return new Promise((resolve, reject) => {
      this.waiting.set(id, ([, , error, result]) => {
        this.waiting.delete(id);
        if (error) reject(new Error(`${command}: ${error.message}`));
        else resolve((result as { value?: Result } | null)?.value as Result);
      });
    });
  }

  private read(data: Buffer): void {
    this.unread = Buffer.concat([this.unread, data]);
    for (let colon = this.unread.indexOf(':'); colon >= 0; colon = this.unread.indexOf(':')) {
      const end = colon + 1 + Number(this.unread.toString('ascii', 0, colon));
      if (this.unread.length < end) return;
      const packet: unknown = JSON.parse(this.unread.toString('utf8', colon + 1, end));
      this.unread = this.unread.subarray(end);
      if (Array.isArray(packet)) this.waiting.get((packet as Response)[1])?.(packet as Response);
    }
  }
}
