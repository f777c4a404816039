import { observe } from 'callsight';
import { start } from 'callsight/node';
import { counted, counts, partial, tag } from './decorators.ts';

start({ serviceName: 'custom-decorator-example' });

// On a class, a decorator covers every method.
@observe
@counted
class Page {
  @tag('h1')
  @tag('em')
  title(): string {
    return 'Hello';
  }

  @tag('p')
  async body(): Promise<string> {
    return 'Welcome back';
  }
}

const page = new Page();
console.log(page.title());
console.log(await page.body());
page.title();
console.log(JSON.stringify(Object.fromEntries(counts)));

function multiply(a: number, b: number): number {
  return a * b;
}
const double = observe(partial(multiply, 2), { name: 'double' });
console.log(double(21));
