import type { VNode } from 'preact';
import type { Problem } from '../../../rulebook/problem.js';
import { fileLink } from '../file-nav.js';

export function ProblemList({ problems }: { problems: readonly Problem[] }): VNode {
  return (
    <ul class="problem-list">
      {problems.map(({ file, place, message }) => (
        <li key={file + place + message}>
          <a href={fileLink(file)}>{file}</a> <code>{place}</code> {message}
        </li>
      ))}
    </ul>
  );
}
