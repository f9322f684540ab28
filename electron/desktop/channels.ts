export const CHANNELS = { open: 'sgs:open', request: 'sgs:request', reply: 'sgs:reply' } as const;
