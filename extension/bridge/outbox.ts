import type { FromBridge } from '../relay-messages.ts';

const MOST_CHARACTERS = 64 * 2 ** 20;

type Message = Extract<FromBridge, { type: 'message' }>;

/** Keeps each message until the panel has acknowledged it, since a stopped background loses what it held. */
export class Outbox {
  messages: Message[] = [];
  private characters = 0;
  private lastNumber = 0;

  get isOverfull(): boolean {
    return this.characters > MOST_CHARACTERS;
  }

  add(text: string): Message {
    const message: Message = { type: 'message', number: ++this.lastNumber, text };
    this.messages.push(message);
    this.characters += text.length;
    return message;
  }

  acknowledge(upTo: number = this.lastNumber): void {
    while (this.messages[0] && this.messages[0].number <= upTo)
      this.characters -= this.messages.shift()!.text.length;
  }
}
