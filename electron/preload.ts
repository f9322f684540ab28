import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge } from '../core/api/protocol';
import { CHANNELS } from './desktop/channels';

const bridge: Bridge = {
  send: (text) => ipcRenderer.send(CHANNELS.request, text),
  open(receive) {
    ipcRenderer.on(CHANNELS.reply, (_event, text: string) => receive(text));
    ipcRenderer.send(CHANNELS.open);
  },
};

contextBridge.exposeInMainWorld('workbench', bridge);
