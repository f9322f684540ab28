import './tokens.css';
import './base.css';
import { mount } from 'svelte';
import { z } from 'zod';

// zod would compile its checks with `new Function`, which the content security policy forbids.
// It decides as each schema is made, so the rest is loaded only after this.
z.config({ jitless: true });

const { default: App } = await import('./app/App.svelte');
mount(App, { target: document.body });
